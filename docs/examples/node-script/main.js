// node --import bqn2js/register main.js
import { bqn } from 'bqn2js';
import { Mean, MovingMean, Norm, Standardize } from './stats.bqn';

const readings = [2, 4, 4, 4, 5, 5, 7, 9];

console.log('mean:', Mean(readings));
console.log('norm:', Norm([3, 4]));
console.log('standardized:', Standardize(readings).join(', '));
console.log('moving mean:', MovingMean(2, readings).join(', '));
console.log('running total:', bqn`+\` ${readings}`);
