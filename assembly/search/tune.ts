declare function tune(i: i32): f64;
const params = memory.data(256);
export function P(i: i32): f64 {
  return load<f64>(params + (i << 3));
}
export function loadTune(): void {
  for (let i = 0; i < 16; i++) store<f64>(params + (i << 3), tune(i));
}
