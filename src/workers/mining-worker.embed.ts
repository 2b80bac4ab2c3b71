import { Session } from '../core/session.js';
import { serve } from './serve.js';
import { perform, type WorkerRequest } from './tasks.js';

let session: Session | undefined;

serve((request: WorkerRequest) => {
  if (request && 'name' in request) return perform(session!, request);
  const bytesHeld = session?.core.release();
  session = request ? new Session((imports) => new WebAssembly.Instance(request.module, imports)) : undefined;
  return bytesHeld;
});
