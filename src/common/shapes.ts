const kept: object[] = [];

/**
 * V8 forgets a class's layout once no instance is left, and with it all the optimised code that uses one. Every job
 * after a full collection would then start cold. One small instance, kept for good, prevents that.
 */
export function keepShape(instance: object): void {
  kept.push(instance);
}
