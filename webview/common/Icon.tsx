import type { JSX } from 'preact';

const RING = 'M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0';

const PATHS = {
  close: 'M4 4l8 8M12 4l-8 8',
  up: 'M4 10l4-4 4 4',
  down: 'M4 6l4 4 4-4',
  left: 'M10 4L6 8l4 4',
  right: 'M6 4l4 4-4 4',
  check: 'M3.5 8.5l3 3 6-7',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M3.5 8h9',
  fit: 'M2.5 4v8M13.5 4v8M5 8h6M6.5 6.5L5 8l1.5 1.5M9.5 6.5L11 8 9.5 9.5',
  target: 'M12 8a4 4 0 1 1-8 0 4 4 0 0 1 8 0M8 2v3M8 11v3M2 8h3M11 8h3',
  camera: 'M2 5h3l1-1.5h4L11 5h3v7.5H2zM10 8.5a2 2 0 1 1-4 0 2 2 0 0 1 4 0',
  error: `${RING}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
  info: `${RING}M8 7.5V11M8 5v.1`,
  done: `${RING}M5.3 8.2l1.9 1.9 3.5-4`,
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  icon: IconName;
  label: string;
  onClick: () => unknown;
  disabled?: boolean;
}

export function IconButton({ icon, label, onClick, disabled }: ButtonProps): JSX.Element {
  return (
    <button class="icon-button" aria-label={label} title={label} disabled={disabled} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
