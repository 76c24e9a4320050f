declare module 'exceljs/dist/exceljs.bare.min.js' {
  import excel from 'exceljs';
  export default excel;
}
