namespace FjsspNfa.Grasp;

/// <summary>How likely the paper's GRASP is to draw the candidate of rank r, relative to the others.</summary>
public enum Bias
{
    /// <summary>1 / r, the paper's choice.</summary>
    Linear,

    /// <summary>1: all candidates are equally likely.</summary>
    Random,

    /// <summary>1 / ln(r + 1).</summary>
    Log,

    /// <summary>e^-r.</summary>
    Exponential,

    /// <summary>1 / r^2.</summary>
    Polynomial,
}
