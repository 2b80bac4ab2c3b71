// In a browser's bundle this is the browser's own decoder, with no tables.
export { TextDecoder } from '@exodus/bytes/encoding-browser.js';
