import { build, type BuildOptions } from 'esbuild';

/** Builds with the same of these agree on the short name of each property. */
export interface ShortNames {
  mangleProps: RegExp;
  mangleCache: Record<string, string>;
}

/** `everything` must bundle all the code that will share the names, so that none is one that it already has. */
export async function chooseShortNames(names: string[], everything: BuildOptions): Promise<ShortNames> {
  const mangleProps = new RegExp(`^(${names.join('|')})$`);
  const { mangleCache } = await build({ ...everything, mangleProps, mangleCache: {}, write: false });
  return { mangleProps, mangleCache: mangleCache as Record<string, string> };
}
