/** @type {import('finl/extension').Extension} */
export default {
  commands: {
    cd: {
      signature: '{diagram:math}',
      run({ diagram }, { markup, inMath }) {
        const drawn = markup`\begin{CD}${diagram}\end{CD}`;
        return inMath ? drawn : markup`\[${drawn}\]`;
      },
    },
  },
};
