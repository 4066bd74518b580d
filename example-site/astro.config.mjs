import { defineConfig } from 'astro/config';
import finl from 'finl/astro';

export default defineConfig({ integrations: [finl({ source: 'book/sundials.finl' })] });
