import { useEffect, useState } from 'preact/hooks';

/** The theme as a canvas needs it. */
export interface Theme {
  surface: string;
  text: string;
  muted: string;
  grid: string;
  font: string;
  series: string[];
}

/** Each series has its own dashes too, so colour is never the only difference. */
const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3], [4, 4], [1, 5]];

export const dashOf = (index: number): number[] => DASHES[index % DASHES.length];
export const colourOf = ({ series }: Theme, index: number): string => series[index % series.length];

/** Events have the colour that is last to be given to a body. */
export const eventColour = ({ series }: Theme): string => series[series.length - 1];

export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const variable = (name: string): string => style.getPropertyValue(name).trim() || style.color;
  return {
    surface: variable('--surface'),
    text: style.color,
    muted: variable('--muted'),
    // A high-contrast theme's own borders would outshine the data.
    grid: `color-mix(in srgb, ${style.color} 15%, transparent)`,
    font: style.fontFamily,
    series: DASHES.map((_, i) => variable(`--series-${i}`)),
  };
}

export function useTheme(): Theme {
  const [theme, setTheme] = useState(readTheme);
  useEffect(() => {
    const update = (): void => setTheme(readTheme());
    // VS Code keeps the theme's variables in the root's style.
    const observer = new MutationObserver(update);
    observer.observe(document.documentElement, { attributeFilter: ['style'] });
    const scheme = matchMedia('(prefers-color-scheme: dark)');
    scheme.addEventListener('change', update);
    return () => {
      observer.disconnect();
      scheme.removeEventListener('change', update);
    };
  }, []);
  return theme;
}
