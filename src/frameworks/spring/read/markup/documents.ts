import { query } from '../../../../db/query';
import { parseXml } from '../../../../languages/markup/xml';
import { workspaceOf } from '../../../../workspace/workspace';

export const xmlDocument = query('Spring XML', (db, file: string) => parseXml(file, workspaceOf(db).text(file) ?? ''));
