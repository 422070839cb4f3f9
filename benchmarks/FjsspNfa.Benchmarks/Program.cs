using BenchmarkDotNet.Running;
using FjsspNfa.Benchmarks;

BenchmarkRunner.Run<TabuLoop>(args: args);
