/** Every kind of warning, with what it means. Help, docs and the IDE read this table. */
export const WARNING_KINDS = {
  Accessible: 'A read may fall outside the accessible clause',
  ArrayStore: 'The value may not fit the element type of the array',
  Assert: 'An assertion may be false',
  Boundary: 'Code outside a module may change what its hidden invariants read',
  Callable: 'A call is not listed in the callable clause',
  Cast: 'A cast may fail',
  Constraint: 'A history constraint may be false on exit',
  Deadlock: 'A lock may be taken out of order',
  Decreases: 'A loop variant may not decrease',
  DecreasesBound: 'A loop variant may be negative',
  Exception: 'An exception that the contract does not allow may be thrown',
  Inconsistent: 'No value may satisfy the specification',
  IndexNegative: 'An array index may be negative',
  IndexTooBig: 'An array index may be too large',
  Initially: 'An initially clause may be false after a constructor',
  Invariant: 'An invariant may be false at a call or on exit',
  LoopInv: 'A loop invariant may be false',
  Mapping: 'A contract may not say exactly what its mapped_to term does',
  Modifies: 'A write may fall outside the assignable clause',
  NegSize: 'An array size may be negative',
  NonNull: 'Null may be given to a non_null variable or parameter',
  NonNullInit: 'A non_null field may be left null',
  NonNullResult: 'A non_null method may return null',
  Null: 'Null may be dereferenced',
  Overflow: 'Integer arithmetic may overflow',
  OwnerNull: 'A constructor may leave the owner field set',
  Ownership: 'An object may be changed, called or given away against the rules of ownership',
  Pivot: 'The object of a pivot may come to be shared',
  Post: 'A postcondition may be false',
  Pre: 'The precondition of a call may be false',
  Race: 'A monitored field may be used without its lock',
  RaceAllNull: 'Every lock of a monitored field may be null',
  Reachable: 'An unreachable statement may be reached',
  Redundant: 'A claim marked as redundant may not follow',
  Termination: 'A recursion may not end',
  Undefined: 'A specification may have no value',
  Uninit: 'An uninitialized variable may be read',
  Unreadable: 'A field may be read while its readable clause is false',
  Writable: 'A field may be written while its writable clause is false',
  ZeroDiv: 'A divisor may be zero',
} as const;

export type WarningKind = keyof typeof WARNING_KINDS;

export function isWarningKind(name: string): name is WarningKind {
  return Object.hasOwn(WARNING_KINDS, name);
}
