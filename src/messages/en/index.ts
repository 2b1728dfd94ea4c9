import { code } from './code';
import { convert } from './convert';
import { editor } from './editor';
import { excel } from './excel';
import { problems } from './problems';
import { query } from './query';

export const english = { code, convert, editor, excel, problems, query };
