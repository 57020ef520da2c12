// The inspections that an engineer has asked of the user, as the server last listed them.

import { isDone } from "../inspections.js";
import { keep, recall } from "./database.js";
import { get } from "./server.js";

export const loadAssignments = async (user) => (await recall(["assignments", user])) ?? [];

export async function downloadAssignments() {
  const { user, assignments } = await get("/tablet/data/assignments/", "assignments");
  if (JSON.stringify(assignments) !== JSON.stringify(await loadAssignments(user))) await keep(["assignments", user], assignments);
}

// Those of a wall that are still to do, the earliest first.
export async function assignmentsOf(wall) {
  return (await loadAssignments(wall.user)).filter((each) => each.barrier.uuid === wall.uuid && !isDone(each, wall));
}
