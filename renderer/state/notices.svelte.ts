import { messageOf } from '../model/words.ts';

export interface Notice {
  readonly message: string;
  readonly isFailure: boolean;
}

const MOST_SHOWN = 4;

/** Messages that stay until they are dismissed. */
class Notices {
  all = $state.raw<readonly Notice[]>([]);

  tell(message: string, isFailure = false): void {
    this.all = [...this.all.filter((notice) => notice.message !== message), { message, isFailure }].slice(-MOST_SHOWN);
  }

  fail(error: unknown): void {
    this.tell(messageOf(error), true);
  }

  dismiss(notice: Notice): void {
    this.all = this.all.filter((each) => each !== notice);
  }
}

export const notices = new Notices();
