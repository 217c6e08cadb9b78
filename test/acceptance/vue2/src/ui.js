export { default as UiButton } from 'element-ui/lib/button';
export { default as UiDatePicker } from 'element-ui/lib/date-picker';
