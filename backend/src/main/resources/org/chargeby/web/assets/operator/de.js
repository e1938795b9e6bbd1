/** Model-translated. @type {Record<string, string>} */
export default {};
