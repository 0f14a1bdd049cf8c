// What has been inferred about a program that is still being loaded holds until a definition changes an answer that
// the inference relied on. This notices when one does.

export class Watch {
  private readonly names = new Set<string>();
  /** Whether what is being inferred now is to run at compile time. */
  isActive = false;
  private hasChanged = false;

  /** Runs the action, and remembers the names that it looks up. */
  during<T>(action: () => T): T {
    const outer = this.isActive;
    this.isActive = true;
    try {
      return action();
    } finally {
      this.isActive = outer;
    }
  }

  lookedUp(name: string): void {
    if (this.isActive) this.names.add(name);
  }

  redefined(name: string): void {
    if (this.names.has(name)) this.changed();
  }

  changed(): void {
    this.hasChanged = true;
  }

  /** Whether an answer has changed since this was last asked. */
  takeChange(): boolean {
    const { hasChanged } = this;
    if (hasChanged && !this.isActive) this.names.clear();
    this.hasChanged = false;
    return hasChanged;
  }
}
