// By their own paths, or each host would build all of the library.
export { ElButton as UiButton } from 'element-plus/es/components/button/index.mjs';
export { ElDatePicker as UiDatePicker } from 'element-plus/es/components/date-picker/index.mjs';
