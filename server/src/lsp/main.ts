// The server as the extension starts it. The transport is chosen by the arguments that the client adds.
import { serve } from './threads/front';

void serve(process.argv.slice(2));
