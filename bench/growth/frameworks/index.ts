import { type Dimension, DIMENSIONS } from '../plan';
import type { Recipe } from '../recipe';
import { JVM_RECIPES } from './jvm';
import { TYPESCRIPT_RECIPES } from './typescript';

export const RECIPES: readonly Recipe[] = [...JVM_RECIPES, ...TYPESCRIPT_RECIPES];

export const dimensionsOf = (recipe: Recipe): Dimension[] =>
  DIMENSIONS.filter((dimension) => dimension !== 'tests' || recipe.test);

export function recipeNamed(name: string): Recipe {
  const recipe = RECIPES.find((one) => one.name.toLowerCase() === name.toLowerCase());
  if (!recipe) throw new Error(`${name} is none of ${RECIPES.map((one) => one.name).join(', ')}`);
  return recipe;
}
