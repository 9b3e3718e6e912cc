// What the service sends and takes; openapi.yaml has the whole of it.

export type Id = string | number;

export interface Options {
  algorithm?: string;
  degree_limit?: number;
  installed?: Id[];
  forbidden?: Id[];
  costs?: Record<string, number>;
  required_edges?: Id[][];
  excluded_edges?: Id[][];
  [name: string]: unknown;
}

export interface Problem {
  code: string;
  detail: string;
}

export interface Progress {
  branch_count: number;
  cost: number;
  lower_bound: number;
  elapsed_ms: number;
}

export interface Job {
  id: string;
  status: "queued" | "running" | "succeeded" | "failed" | "cancelled";
  name: string | null;
  options: Options;
  graph: { format: string; vertices: number; edges: number; components: number };
  progress: Progress | null;
  error: Problem | null;
  warnings: Problem[];
}

export interface Result {
  id: string;
  algorithm: string;
  branch_count: number;
  branch_vertices: Id[];
  new_splitters?: Id[];
  tree: Id[][];
  labels?: Record<string, string>;
  cost: number;
  lower_bound: number;
  optimal: boolean;
  stop_reason: string | null;
  runtime_ms: number;
  length?: number;
}

export interface GraphNode {
  id: Id;
  label?: string;
  lat?: number;
  lon?: number;
  x?: number;
  y?: number;
}

export interface Graph {
  nodes: (Id | GraphNode)[];
  edges: [Id, Id, number?][];
}

export interface Point {
  x: number;
  y: number;
}
