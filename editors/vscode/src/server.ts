import { serve } from "../../../tools/lsp/server.ts";

serve();
