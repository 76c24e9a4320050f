/** Imported first by the page and its workers: zod would probe for `eval`, which their policy forbids. */
import { z } from 'zod';

z.config({ jitless: true });
