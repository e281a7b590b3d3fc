import { type JavaType, classOf } from '../../../languages/jvm/types';

const INTEGER_BITS: Readonly<Record<string, bigint>> = { Byte: 8n, Short: 16n, Integer: 32n, Long: 64n };
const DECIMAL = /^[-+]?(NaN|Infinity|0[xX].+|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?[fFdD]?)$/;

/** False if Guice's own converter for the type surely refuses the text. */
export function convertsTo(text: string, type: JavaType): boolean {
  const declaration = classOf(type);
  if (declaration?.isInWorkspace)
    return declaration.fields.some(({ name, syntax }) => syntax.isEnumConstant && name === text);
  const name = declaration?.packageName === 'java.lang' ? declaration.name : '';
  const bits = INTEGER_BITS[name];
  if (bits) return /^[-+]?\d+$/.test(text) && BigInt.asIntN(Number(bits), BigInt(text)) === BigInt(text);
  if (name === 'Double' || name === 'Float') return DECIMAL.test(text.trim());
  return name !== 'Character' || text.trim().length === 1;
}
