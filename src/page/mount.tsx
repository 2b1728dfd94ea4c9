import { render } from 'preact';
import baseStyles from './common/base.css';
import codeStyles from './common/code.css';
import comboboxStyles from './common/combobox.css';
import controlStyles from './common/controls.css';
import type { PageEnvironment } from './environment';
import sampleStyles from './sample/sample.css';
import stepStyles from './sample/steps.css';
import { App } from './shell/App';
import shellStyles from './shell/shell.css';
import builderStyles from './workbench/builder/builder.css';
import chartStyles from './workbench/chart/chart.css';
import editorStyles from './workbench/editor/editor.css';
import gridStyles from './workbench/grid/grid.css';
import panelStyles from './workbench/panel/panel.css';
import parameterStyles from './workbench/parameters/parameters.css';
import tableStyles from './workbench/tables/tables.css';
import tabStyles from './workbench/tabs/tabs.css';
import workbenchStyles from './workbench/workbench.css';

const STYLES = [
  baseStyles,
  controlStyles,
  comboboxStyles,
  codeStyles,
  shellStyles,
  sampleStyles,
  stepStyles,
  workbenchStyles,
  tabStyles,
  editorStyles,
  parameterStyles,
  gridStyles,
  chartStyles,
  panelStyles,
  builderStyles,
  tableStyles,
];

/** Draws the page inside `root`, and returns the function that takes it down. */
export function mountPage(root: HTMLElement, environment: PageEnvironment): () => void {
  root.textContent = '';
  render(
    <>
      <style>{STYLES.join('')}</style>
      <App environment={environment} />
    </>,
    root,
  );
  return () => render(null, root);
}
