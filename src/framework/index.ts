export * from './core';
export * from './deprecated';
