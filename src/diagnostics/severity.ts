export type Severity = 'error' | 'warning' | 'off';
