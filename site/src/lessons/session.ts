/** Where sessionStorage names the lesson that is being edited. */
export const EDITING_KEY = "drfc-editing-lesson";
