/** The `[script]` table of strings.toml, which the build puts above the scripts. */
declare const strings: Record<string, string>;
