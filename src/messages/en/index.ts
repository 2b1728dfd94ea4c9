import { builder } from './builder';
import { chart } from './chart';
import { code } from './code';
import { common } from './common';
import { compare } from './compare';
import { convert } from './convert';
import { editor } from './editor';
import { excel } from './excel';
import { exporting } from './exporting';
import { grid } from './grid';
import { operators } from './operators';
import { paging } from './paging';
import { parameters } from './parameters';
import { problems } from './problems';
import { queries } from './queries';
import { query } from './query';
import { records } from './records';
import { results } from './results';
import { sample } from './sample';
import { shell } from './shell';
import { sql } from './sql';
import { stepResults } from './step-results';
import { sections, steps } from './steps';
import { tables } from './tables';
import { totals } from './totals';
import { views } from './views';
import { webApi } from './web-api';
import { workbench } from './workbench';

export const english = {
  builder,
  chart,
  code,
  common,
  compare,
  convert,
  editor,
  excel,
  exporting,
  grid,
  operators,
  paging,
  parameters,
  problems,
  queries,
  query,
  records,
  results,
  sample,
  sections,
  shell,
  sql,
  stepResults,
  steps,
  tables,
  totals,
  views,
  webApi,
  workbench,
};
