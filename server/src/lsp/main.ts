import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { Runner } from '../jobs/runner';
import { serve } from './server';

serve(createConnection(ProposedFeatures.all), new Runner());
