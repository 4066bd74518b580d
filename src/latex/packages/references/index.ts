import type { Library } from '../../../library/declaration.ts';
import { hyperref } from './hyperref.ts';

export const referencesPackages: readonly Library[] = [hyperref];
