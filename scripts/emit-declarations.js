// Writes the type declarations. tsc alone copies destructured parameters into them, and one that names a
// member which stripInternal removed does not compile for a user without skipLibCheck.
import ts from 'typescript';

function fail(diagnostics) {
  const host = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: process.cwd,
    getNewLine: () => '\n',
  };
  throw new Error(ts.formatDiagnostics(diagnostics, host));
}

/** After its type, as `code` for a `Code`, unless another parameter could have that name. */
function nameFor(parameter, siblings) {
  const nameByType = ({ type }) => type?.typeName?.text?.replace(/^./, (first) => first.toLowerCase());
  const name = nameByType(parameter);
  const isTaken = siblings.some(
    (other) => other !== parameter && (other.name.text ?? nameByType(other)) === name,
  );
  return name && !isTaken ? name : `argument${siblings.indexOf(parameter) + 1}`;
}

function nameDestructuredParameters(context) {
  const visitChildren = (parent) => ts.visitEachChild(parent, (node) => visit(node, parent), context);
  function visit(node, parent) {
    if (!ts.isParameter(node) || !ts.isObjectBindingPattern(node.name)) return visitChildren(node);
    const name = nameFor(node, parent.parameters);
    const { modifiers, dotDotDotToken, questionToken, type } = node;
    return context.factory.createParameterDeclaration(modifiers, dotDotDotToken, name, questionToken, type);
  }
  return visitChildren;
}

export function emitDeclarations(configPath) {
  const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile(configPath, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => fail([diagnostic]),
  });
  const program = ts.createProgram(fileNames, options);
  const { diagnostics } = program.emit(undefined, undefined, undefined, true, {
    afterDeclarations: [nameDestructuredParameters],
  });
  const problems = [...errors, ...program.getSyntacticDiagnostics(), ...diagnostics];
  if (problems.length > 0) fail(problems);
}
