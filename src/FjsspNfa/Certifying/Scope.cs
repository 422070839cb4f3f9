using FjsspNfa.Certificates;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Certifying;

/// <summary>What is refused before any work.</summary>
internal static class Scope
{
    public static void Enforce(Instance instance, IEnumerable<Criterion> criteria)
    {
        const string Covered =
            "No certificate: they cover maintenance windows, releases, the makespan and the two workloads";
        if (CertificateChecker.Honours.MissedIn(instance) is [_, ..] features)
        {
            throw new InputException($"{Covered}, and this shop has {Words.List(features)}.");
        }

        if (criteria.Except(Criterions.Classic).Select(Criterions.InWords).ToList() is [_, ..] others)
        {
            throw new InputException($"{Covered}, and not the {Words.List(others)}. Weigh and claim only those three.");
        }
    }

    /// <summary>Makes the folder, and fails now if its files could not be written later.</summary>
    public static void Prepare(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = File.Exists(folder) ? "It is a file." : failure.Message;
            throw new InputException(
                Words.Printable($"{folder}: the certificate's folder cannot be made. {cause}"), failure);
        }

        Array.ForEach(new CertificateFolder(folder).Paths(), AtomicFile.Probe);
    }
}
