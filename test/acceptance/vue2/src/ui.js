export { Button as UiButton, DatePicker as UiDatePicker } from 'element-ui';
