using BenchmarkDotNet.Running;
using FjsspNfa.Benchmarks;
using FjsspNfa.Benchmarks.Board;

if (args is ["board", var plants, var output, .. var measures])
{
    await BoardBenchmark.Run(plants, output, measures);
}
else
{
    BenchmarkRunner.Run<TabuLoop>(args: args);
}
