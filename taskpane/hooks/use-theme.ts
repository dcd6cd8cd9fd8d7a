import { createDarkTheme, createLightTheme, type BrandVariants, type Theme } from '@fluentui/react-components';
import { useSyncExternalStore } from 'react';

/** Shades of Excel's green, from darkest to lightest. */
const green: BrandVariants = {
  10: '#03160A',
  20: '#052912',
  30: '#073518',
  40: '#094624',
  50: '#0A5325',
  60: '#0C5F32',
  70: '#0F703B',
  80: '#107C41',
  90: '#218D51',
  100: '#4DB47A',
  110: '#60BD82',
  120: '#7DCB9A',
  130: '#9FD8B5',
  140: '#B8E3C8',
  150: '#CAEAD8',
  160: '#E7F5EC',
};

const [light, dark] = [createLightTheme(green), createDarkTheme(green)];
const systemIsDark = (): MediaQueryList => window.matchMedia('(prefers-color-scheme: dark)');

/** Office's own theme where it tells us, and otherwise the system's. */
function isDark(): boolean {
  const channels = /^#?(..)(..)(..)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? '')?.slice(1);
  return channels ? channels.reduce((sum, hex) => sum + parseInt(hex, 16), 0) < 3 * 128 : systemIsDark().matches;
}

/** Excel raises no event when its theme changes, so it is looked at again whenever the pane regains the focus. */
function subscribe(listener: () => void): () => void {
  const system = systemIsDark();
  system.addEventListener('change', listener);
  window.addEventListener('focus', listener);
  return () => {
    system.removeEventListener('change', listener);
    window.removeEventListener('focus', listener);
  };
}

export function useTheme(): { theme: Theme; scheme: 'light' | 'dark' } {
  return useSyncExternalStore(subscribe, isDark) ? { theme: dark, scheme: 'dark' } : { theme: light, scheme: 'light' };
}
