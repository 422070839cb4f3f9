namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>A GRASP that can be run on any number of threads, stopped, and run again.</summary>
internal interface IGrasp
{
    /// <summary>The number of iterations begun.</summary>
    long Iterations { get; }

    /// <summary>Iterates on the calling thread until stopped or the count is reached. Several threads may do so at once.</summary>
    void Run(long mostIterations, CancellationToken stop);

    /// <summary>Runs a fixed number of iterations so that the outcome depends on the seed and the thread count alone.</summary>
    void RunRepeatably(long iterations, int threads, CancellationToken stop);
}
