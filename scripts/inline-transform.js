// Gives AssemblyScript's @inline to each function whose doc comment ends with that tag. The decorator
// itself is not valid TypeScript on a function, so the linter and editors could not read the kernels.
import { DecoratorFlags, ElementKind } from 'assemblyscript';

const INLINE_TAG = /@inline\s*\*\/\s*$/;
const TAG_REACH = 40;

export default class InlineTransform {
  afterInitialize(program) {
    for (const element of program.elementsByName.values()) {
      if (element.kind !== ElementKind.FunctionPrototype) continue;
      const { source, start } = element.declaration.range;
      if (INLINE_TAG.test(source.text.slice(Math.max(0, start - TAG_REACH), start))) {
        element.decoratorFlags |= DecoratorFlags.Inline;
      }
    }
  }
}
