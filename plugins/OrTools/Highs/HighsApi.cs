using System.Runtime.InteropServices;

namespace Railtakt.OrTools.Highs;

/// <summary>The part of the HiGHS C interface that is used. Functions return a negative status on error.</summary>
internal static unsafe partial class HighsApi
{
    public const string Library = "highs";

    public const int RowWise = 2;
    public const int Minimise = 1;
    public const int SolutionIsFeasible = 2;
    public const int ModelIsOptimal = 7;
    public const int ModelIsInfeasible = 8;
    public const int ModelIsUnboundedOrInfeasible = 9;
    public const int SimplexInterrupt = 1;
    public const int MipInterrupt = 6;

    [LibraryImport(Library, EntryPoint = "Highs_version")]
    public static partial nint Version();

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string name, string value);

    [LibraryImport(Library, EntryPoint = "Highs_passMip")]
    public static partial int PassMip(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, [In] double[] costs, [In] double[] lowers, [In] double[] uppers,
        [In] double[] rowLowers, [In] double[] rowUppers, [In] int[] starts, [In] int[] indices, [In] double[] values, [In] int[] integrality);

    [LibraryImport(Library, EntryPoint = "Highs_setSparseSolution")]
    public static partial int SetStart(nint highs, int entries, [In] int[] indices, [In] double[] values);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    public static partial int SetCallback(nint highs, delegate* unmanaged<int, nint, nint, int*, int*, void> callback, int* userData);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    public static partial int StartCallback(nint highs, int kind);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial int ModelStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int Solution(nint highs, [Out] double[] values, nint duals, nint rowValues, nint rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Info(nint highs, string name, out int value);

    [LibraryImport(Library, EntryPoint = "Highs_getInt64InfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Info(nint highs, string name, out long value);

    [LibraryImport(Library, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Info(nint highs, string name, out double value);
}
