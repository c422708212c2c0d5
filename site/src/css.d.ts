/** A stylesheet is imported for its effect: the builder bundles it. */
declare module "*.css";
