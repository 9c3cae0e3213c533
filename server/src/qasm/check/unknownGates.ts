// A gate that the program has not defined is one that an exporter takes for granted, or a slip.
import { GATES, isGateName } from '../../circuit/gates';
import { didYouMean } from '../fixes';
import { LineIndex } from '../lines';
import { Reporter } from '../reporter';
import { closestName } from '../spelling';
import { needsVersion3 } from '../syntax/messages';
import { parse } from '../syntax/parse';
import { KEYWORDS, keywordsOf } from '../syntax/tokens';
import type { GateCall, GateDefinition } from '../syntax/tree';
import { type CheckContext, fail, isExcused, isNews, warn } from './context';
import * as exporter from './exporterGates';
import { namesRealGate, synonymsOf } from './gateNames';
import { isInUsualInclude, USUAL_INCLUDE } from './libraries';
import { canSuggest } from './names';
import type { GateSymbol } from './symbols';

/** Makes the gate known, if there is only one thing that its name can mean in this file. */
export function admitGate(context: CheckContext, call: GateCall): GateSymbol | undefined {
  const { version, dialect, reporter } = context;
  const { name } = call.name;
  if (ownGates(context).has(name)) return undefined;
  const isUsual = isGateName(name) && isInUsualInclude(version, name);
  // The include that failed may be that of the library.
  if (isExcused(context, call.name))
    return isUsual && context.excusesAll ? addGate(context, call, name) : undefined;
  const hasLibrary = dialect.libraries.size > 0;
  const { start, end } = reporter.locate(call.name);
  if (isUsual && !hasLibrary) {
    dialect.withoutInclude ??= { name, start, end };
    return addGate(context, call, name);
  }
  const isQuantinuum = [...dialect.libraries].some((library) => library.startsWith('hqslib1'));
  if (isQuantinuum && exporter.QUANTINUUM_GATES.has(name)) {
    return addGate(context, call, exporter.QUANTINUUM_GATES.get(name));
  }
  const common = exporter.COMMON_GATES.get(name) ?? exporter.GLOBAL_PHASE.get(name);
  // Braket writes only OpenQASM 3, and never an include.
  const mayBeBraket = version === 3 && !hasLibrary;
  const gate = addGate(
    context,
    call,
    common ?? (mayBeBraket ? exporter.BRAKET_GATES.get(name) : undefined),
  );
  if (gate && !common) {
    dialect.braketGate ??= { name, start, end };
  } else if (gate && common) {
    const meaning = exporter.describeGate(common);
    const message = `${name} is not in ${USUAL_INCLUDE[version]}, so other tools may refuse it. It is read as ${meaning}.`;
    warn(context, 'nonstandard-gate', message, call.name);
  }
  return gate;
}

/** A gate is reported at its first use only, since the slip may be in its definition. */
export function failUnknownGate(context: CheckContext, call: GateCall): void {
  const { name } = call.name;
  if (!isNews(context, call.name)) return;
  if (ownGates(context).has(name)) {
    const message = `${name} is defined further down. Define it before it is used.`;
    return fail(context, 'unknown-gate', message, call.name);
  }
  if (KEYWORDS.has(name))
    return fail(context, 'unknown-gate', needsVersion3(`'${name}'`), call.name);
  const isElsewhere = namesRealGate(name.toLowerCase());
  const meant = canSuggest(context) ? meantGate(context, call) : undefined;
  const otherwise = isElsewhere
    ? 'Define it before it is used.'
    : 'Check its spelling, or define it before it is used.';
  const { advice, fixes } = didYouMean(meant, call.name, otherwise);
  const finding = isElsewhere
    ? `${name} is not in ${USUAL_INCLUDE[context.version]}.`
    : `There is no gate ${name}.`;
  fail(context, 'unknown-gate', `${finding} ${advice}`, call.name, fixes);
  // What follows a misspelt `return` would only repeat this error.
  if (meant === 'return' && context.subroutine) context.subroutine.hasReturn = true;
}

function meantGate(context: CheckContext, call: GateCall): string | undefined {
  const { name } = call.name;
  const { version, scopes, dialect } = context;
  const gates = [...scopes.visible()].filter((symbol) => symbol.kind === 'gate');
  const unincluded =
    dialect.libraries.size > 0
      ? []
      : Object.keys(GATES).filter((each) => isInUsualInclude(version, each));
  const fitting = gates.filter((gate) => fits(gate, call)).map((gate) => gate.name);
  const names = [...gates.map((gate) => gate.name), ...unincluded];
  const braket = exporter.BRAKET_GATES.get(name);
  const synonyms = synonymsOf(name) ?? [braket ?? ''];
  const synonym = synonyms.find((each) => (braket ? fitting : names).includes(each));
  const keywords = call.modifiers.length > 0 ? [] : [...keywordsOf(version).keys()];
  // A gate of another library is no slip for one that is spelt nearly alike.
  if (synonym || isGateName(name)) return synonym;
  if (namesRealGate(name.toLowerCase())) {
    const own = gates.filter(({ declaration, name: each }) => declaration && !namesRealGate(each));
    const sameLetters = names.find((each) => each.toLowerCase() === name.toLowerCase());
    return (
      sameLetters ??
      closestName(
        name,
        own.map((gate) => gate.name),
      )
    );
  }
  return (
    closestName(name, [...fitting, ...keywords.filter((word) => word.length > 2)]) ??
    closestName(name, names)
  );
}

function fits({ signature }: GateSymbol, { params, operands, modifiers }: GateCall): boolean {
  return (
    signature?.params === params.length &&
    (modifiers.length > 0 || signature.qubits === operands.length)
  );
}

function ownGates({ dialect, files }: CheckContext): ReadonlySet<string> {
  if (dialect.ownGates) return dialect.ownGates;
  const names = new Set<string>();
  for (const statement of files[0].program.statements) {
    if (statement.kind === 'gate') names.add(statement.name.name);
  }
  return (dialect.ownGates = names);
}

/** A call with another number of parameters means another gate, as pytket's `iswap(α)` does. */
export function addGate(
  context: CheckContext,
  call: GateCall | GateDefinition,
  gate?: exporter.ExporterGate,
): GateSymbol | undefined {
  if (gate === undefined) return undefined;
  const { scopes } = context;
  const { name } = call.name;
  if (exporter.isDefinition(gate)) {
    const program = parse(gate, 2, new Reporter());
    const definition = program.statements[0] as GateDefinition;
    if (definition.params.length !== call.params.length) return undefined;
    const file = {
      path: undefined,
      text: gate,
      program,
      name,
      lines: new LineIndex(gate),
      statement: call,
    };
    const { gate: outer } = context;
    context.files.push(file);
    context.gate = undefined;
    scopes.apart(() => context.checkStatement(definition));
    context.gate = outer;
    context.files.pop();
    context.givenGates.push(definition);
    scopes.addDefinedGate(definition.name);
  } else {
    if (gate !== name && GATES[gate].params.length !== call.params.length) return undefined;
    scopes.addTableGate(gate, name);
  }
  return scopes.resolveGate(call.name) as GateSymbol;
}
