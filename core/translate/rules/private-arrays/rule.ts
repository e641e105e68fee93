import { writtenArrays } from '../../../analysis/array-frames.ts';
import type { Rule } from '../../context/rule.ts';

/** An array that never leaves its private field is no argument, and is not written under another name. */
export const privateArrays: Rule = {
  entry({ translation }, { routine, receiver, args }) {
    if (receiver && routine.form === 'method')
      translation.heap.privateArrays.noteArguments(translation.out, routine, receiver, args);
  },
  beforeWrite({ translation }, write) {
    if (write.kind === 'store' && write.target.kind === 'element')
      translation.heap.privateArrays.noteWritten(translation.out, write.target.array, write.location.object!);
  },
  arguments({ translation }, { routine, args, argumentExpressions }) {
    if (!argumentExpressions) return;
    for (const index of writtenArrays(routine))
      translation.heap.privateArrays.noteWritten(translation.out, argumentExpressions[index], args[index]);
  },
};
