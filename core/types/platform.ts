/** Whether a package belongs to Java or to JML, so that its classes may be used without being named. */
export function isPlatformPackage(name: string): boolean {
  return /^(java|javax|jdk|sun|org\.jmlspecs)(\.|$)/.test(name);
}
