import fc from 'fast-check';

// prettier-ignore
const FRAGMENTS = [
  ' ', ' ', ' ', ' ', ' ', '\n', '\t', '\0', '\u00a0', '\u3000', '.', ',', ':', '/', '-', '_', '"', '<', '(', '…', '，', '“', '?', '=', '[', '~',
  '#', '@', '&', ';', "'", '’', '`', 'a', 'I', 'w', 's', 't', '1', '2022', 'The', 'running', 'runs', 'RUN', 'elevenchars',
  'twelveletter', 'thirteenchars', '012345678901', 'http', 'HTTPS://', 'https://', 'ftp:', 'www.', 'WWW', 't.co/', '.com', 'com/',
  '&amp;', '&lt;', '&#39;', '&#x20;', '&eacute;', 'amp;', 'é', 'e\u0301', '\u0301', 'İ', 'Σ', 'ß', 'ﬁ', 'Ａ', '𝐁', 'Київ',
  'ґ', 'हिन्दी', '很好吃', 'ทำงาน', '😀', '❤️', '™', '1️⃣', '\u200c', '\u200b', '\u00ad', '\ufeff', '\ud83d',
  '+', '++', '>', 'C', 'U.S', 'e.g.', 'R&D', 'CD4', '.NET', '.js', '＋', '<p>', '</p>', '<br />', '<a href="', '">', '<b ', '<!--', '-->',
  '<script>', '</script>', '&gt;',
];

/** Text made of the parts that tokenisers trip over, and of any characters at all. */
export const anyText = fc.string({
  unit: fc.oneof(
    { arbitrary: fc.constantFrom(...FRAGMENTS), weight: 10 },
    { arbitrary: fc.constantFrom(...FRAGMENTS.filter((part) => /^[ -~]+$/.test(part))), weight: 20 },
    { arbitrary: fc.string({ unit: 'binary-ascii', maxLength: 3 }), weight: 2 },
    { arbitrary: fc.string({ unit: 'grapheme', maxLength: 1 }), weight: 1 },
  ),
  maxLength: 30,
  size: 'max',
});

// prettier-ignore
const SIGNS = [
  ' ', ' ', '\n', '.', '.', '+', '#', '&', '@', "'", '"', '<', '>', '/', '=', '(', '…', '😀', 'a', 'b', 'C', 's', 'U', 'я', '4', 'cd4',
  'net', 'js', '&amp;', '&lt;', '<b', '</b>', '<!--', '-->', '<style>', '</style>',
];

/** Text so thick with signs that names and tags come about by chance. */
export const signedText = fc.string({ unit: fc.constantFrom(...SIGNS), maxLength: 50, size: 'max' });
