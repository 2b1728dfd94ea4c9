import { signal, type Signal } from '@preact/signals';
import { defaultSeparator } from '../../results/export/csv';
import { browserNumberFormat, loadNumberFormat, type NumberFormat } from '../../web-api/number-format';
import type { Connection } from '../../web-api/connect';
import type { Items } from './storage/items';

/** How the user wants values and files, in every query tab. */
export class Settings {
  readonly formatted = signal(true);
  readonly separator = signal(defaultSeparator(navigator.language));
  /** In the headings of files. Only this choice is remembered. */
  readonly displayNames: Signal<boolean>;
  private userFormat?: Signal<NumberFormat>;

  constructor(
    private readonly items: Items,
    private readonly connection: Connection,
  ) {
    this.displayNames = signal(items.read('settings')?.displayNames === true);
  }

  setDisplayNames(displayNames: boolean): void {
    this.displayNames.value = displayNames;
    this.items.write('settings', { ...this.items.read('settings'), displayNames });
  }

  /** The user's, which the first call asks for. Until it comes, and where the org refuses it, the browser's. */
  numberFormat(): NumberFormat {
    if (!this.userFormat) {
      const format = (this.userFormat = signal(browserNumberFormat()));
      void loadNumberFormat(this.connection).then((loaded) => (format.value = loaded ?? format.value));
    }
    return this.userFormat.value;
  }
}
