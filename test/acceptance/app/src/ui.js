export { ElButton as UiButton, ElDatePicker as UiDatePicker } from 'element-plus';
