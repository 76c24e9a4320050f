/** What pdf.js takes for granted, and Chromium 114 lacks. */
import 'core-js/stable';
