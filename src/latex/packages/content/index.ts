import type { Library } from '../../../library/declaration.ts';
import { caption } from './caption.ts';

export const contentPackages: readonly Library[] = [caption];
