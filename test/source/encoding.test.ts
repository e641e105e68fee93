import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeSource, encodeSource, encodingNamed } from '../../core/source/encoding.ts';
import { InputError } from '../../core/source/input-error.ts';
import { runs } from '../support/fuzz.ts';
import { LIMITS } from '../../core/source/limits.ts';

const TEXT = 'class Größe { /* “€” */ }\r\n';

test.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['utf-16le', false],
  ['utf-16be', false],
  ['windows-1252', false],
])('%s (mark: %s) is recognised, and saved as it was', (encoding, byteOrderMark) => {
  expect(decodeSource(encodeSource(TEXT, { encoding, byteOrderMark }))).toEqual({
    text: TEXT,
    encoding,
    byteOrderMark,
  });
});

test('the bytes are those of the standards', () => {
  expect([...encodeSource('€ö', { encoding: 'windows-1252', byteOrderMark: false })]).toEqual([0x80, 0xf6]);
  expect([...encodeSource('a', { encoding: 'utf-16be', byteOrderMark: true })]).toEqual([0xfe, 0xff, 0, 0x61]);
  expect([...encodeSource('aあ', { encoding: 'MS932', byteOrderMark: false })]).toEqual([0x61, 0x82, 0xa0]);
});

test('a requested encoding is used, unless there is a mark', () => {
  expect(decodeSource(Uint8Array.of(0x82, 0xa0), 'Shift_JIS').text).toBe('あ');
  expect(decodeSource(Buffer.from('\ufeffö'), 'Shift_JIS').text).toBe('ö');
  expect(['Cp1252', 'ISO8859_2', 'UTF8', 'nonsense'].map(encodingNamed)).toEqual([
    'windows-1252',
    'iso-8859-2',
    'utf-8',
    undefined,
  ]);
});

test('what cannot be decoded or saved is refused with its cause', () => {
  expect(() => decodeSource(Uint8Array.of(0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 61))).toThrow('binary file');
  expect(() => decodeSource(Uint8Array.of(0xf6), 'utf-8')).toThrow('not valid utf-8');
  expect(() => decodeSource(Uint8Array.of(65), 'nonsense')).toThrow('"nonsense" is unknown');
  expect(() => decodeSource(new Uint8Array(LIMITS.textBytes + 1))).toThrow('limit for text is 16 MiB');
  expect(() => encodeSource('名', { encoding: 'windows-1252', byteOrderMark: false })).toThrow('cannot be saved');
});

test('any bytes are refused with a cause, or give a text that can be saved and read again', () => {
  const piece = fc.constantFrom(
    [0x41],
    [0],
    [0xe9],
    [0x81],
    [0xc3, 0xa9],
    [0xed, 0xa0, 0x80],
    [0xff, 0xfe],
    [0xef, 0xbb, 0xbf],
  );
  const property = fc.property(fc.array(piece), (pieces) => {
    let decoded;
    try {
      decoded = decodeSource(Uint8Array.from(pieces.flat()));
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    expect(decodeSource(encodeSource(decoded.text, decoded), decoded.encoding).text).toBe(decoded.text);
  });
  fc.assert(property, runs(1000));
});
