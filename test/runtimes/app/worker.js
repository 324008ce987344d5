import { runConformance } from './conformance.js';

export default {
  async test() {
    console.log(await runConformance());
  },
};
