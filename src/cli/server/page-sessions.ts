// Each page has a session of its own, so that a change of kernels in one browser tab leaves the others alone.
import { randomUUID } from 'node:crypto';
import type { SetChoice } from '../../viewer/host';
import type { SetNotice } from '../../viewer/protocol';
import { Session } from '../../viewer/session';
import { watchFiles } from './watch';

export interface PageSession {
  session: Session;
  close(): void;
}

export class PageSessions {
  /** Every set that a page has put together. The page keeps the key in its address, for a reload and for Back. */
  private readonly sets = new Map<string, SetChoice>();
  private readonly firstChoice: SetChoice;
  private isFirstTaken = false;

  /** `first` has the files of the command line. They are loaded already, so the first page takes it over. */
  constructor(private readonly first: Session) {
    this.firstChoice = first.choice;
  }

  /** A session on the set that has this key, or else on the command line's files. */
  open(key: string | null, onChoice: (notice: SetNotice) => void): PageSession {
    const session = this.sessionOn(this.sets.get(key ?? '') ?? this.firstChoice);
    let last = session.choice;
    const unsubscribe = session.onChange(() => {
      if (session.choice !== last) onChoice(this.noticeOf(last, session.choice));
      last = session.choice;
    });
    const stopWatching = watchFiles(session);
    return {
      session,
      close() {
        unsubscribe();
        stopWatching();
        session.close();
      },
    };
  }

  private sessionOn(choice: SetChoice): Session {
    if (this.isFirstTaken || choice !== this.firstChoice) return new Session(this.first.host, this.first.path, choice);
    this.isFirstTaken = true;
    return this.first;
  }

  private noticeOf(from: SetChoice, to: SetChoice): SetNotice {
    const { host, path } = this.first;
    const isFolder = ({ paths }: SetChoice): boolean => host.folders?.includes(path) === true && paths.includes(path);
    const isNewPage = isFolder(from) !== isFolder(to);
    if (isFolder(to)) return { setKey: '', isNewPage };
    const setKey = randomUUID();
    this.sets.set(setKey, to);
    return { setKey, isNewPage };
  }
}
