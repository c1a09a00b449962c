Here is the plan.
<step>Keep p95 < 80 ms</step>
<step>Cache reads & batch writes</step>
<answer>Add a cache</answer>
